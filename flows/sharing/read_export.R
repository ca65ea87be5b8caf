# Reads an export with the types of its columns. read.csv() alone would take true and false for text, and 007 for 7.
#   source("exports/read_export.R")
#   advice <- read_export("harvest_advice")
read_export <- function(name, folder = "exports") {
  read <- function(file) {
    utils::read.csv(
      file.path(folder, paste0(file, ".csv")),
      colClasses = "character", na.strings = "", encoding = "UTF-8", check.names = FALSE
    )
  }
  rows <- read(name)
  columns <- read("dictionary")
  columns <- columns[columns$mart == name, ]
  for (at in seq_len(nrow(columns))) {
    column <- columns$column_name[at]
    type <- columns$type[at]
    if (type == "boolean") {
      rows[[column]] <- rows[[column]] == "true"
    } else if (type == "date") {
      rows[[column]] <- as.Date(rows[[column]])
    } else if (grepl("^(double|float|decimal|u?(tiny|small|big|huge)int$|u?integer$)", type)) {
      rows[[column]] <- as.numeric(rows[[column]])
    }
  }
  rows
}
