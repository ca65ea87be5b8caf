rows <- read.csv("rows.csv")
years <- sort(unique(rows$year))

fit_and_predict <- function() {
  fit <- lm(response ~ factor(year) + factor(month) + factor(length_class) + factor(power_class), rows)
  predict(fit, data.frame(year = years, month = 6, length_class = "60-69", power_class = "500-599"), se.fit = TRUE)
}

seconds <- replicate(3, system.time(predicted <<- fit_and_predict())[["elapsed"]])
write.csv(data.frame(mean = predicted$fit, se = predicted$se.fit), "predicted.csv", row.names = FALSE)
cat(min(seconds), "\n")
