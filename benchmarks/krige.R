suppressMessages(library(gstat))
tows <- read.csv("tows.csv")
nodes <- read.csv("nodes.csv")
models <- read.csv("variograms.csv")
surfaces <- lapply(seq_len(nrow(models)), function(i) tows[tows$year == models$year[i] & tows$sex == models$sex[i], ])

krige_all <- function() {
  lapply(seq_along(surfaces), function(i) {
    model <- vgm(models$sill[i] - models$nugget[i], "Exp", models$range_km[i], models$nugget[i])
    krige(density_kg_km2 ~ 1, ~ x_km + y_km, surfaces[[i]], nodes, model, nmax = 8, maxdist = 200, debug.level = 0)$var1.pred
  })
}

seconds <- replicate(3, system.time(kriged <<- krige_all())[["elapsed"]])
write.csv(data.frame(density_kg_km2 = unlist(kriged)), "kriged.csv", row.names = FALSE, na = "")
cat(min(seconds), "\n")
