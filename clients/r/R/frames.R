# Writes UTF-8 and every digit, which write.csv() does not.
write_frame <- function(frame, path) {
  columns <- flat_columns(frame)
  rows <- do.call(paste, c(lapply(unname(columns), csv_cells), sep = ","))
  header <- paste(csv_cells(names(columns)), collapse = ",")
  writeLines(c(header, rows), path, useBytes = TRUE)
}

# A matrix or a data frame in the column `x` gives the columns `x_1`, `x_2`...
flat_columns <- function(frame) {
  do.call(c, unname(Map(function(name, column) {
    if (length(dim(column)) != 2) {
      return(stats::setNames(list(column), name))
    }
    parts <- as.list(as.data.frame(column))
    suffixes <- if (length(parts) > 1) paste0("_", seq_along(parts))
    stats::setNames(parts, paste0(name, suffixes))
  }, names(frame), frame)))
}

csv_cells <- function(column) {
  text <- enc2utf8(as_text(column))
  quoted <- grepl("[\",\r\n]", text)
  text[quoted] <- paste0("\"", gsub("\"", "\"\"", text[quoted]), "\"")
  replace(text, is.na(column), "")
}

# A number gets 17 digits only if 15 would change it, so 0.1 stays "0.1".
as_text <- function(values) {
  if (!is.double(values) || !is.numeric(values) ||
        inherits(values, "integer64")) {
    return(as.character(values))
  }
  values <- as.vector(unclass(values))
  text <- sprintf("%.15g", values)
  changed <- which(suppressWarnings(as.numeric(text)) != values)
  replace(text, changed, sprintf("%.17g", values[changed]))
}

# The inputs' columns of factors and text, under the names that memwheel gave
# them: by --column, or as in its line "columns: id = subject, response".
column_types <- function(frames, words, lines) {
  if (length(frames) == 0) {
    return(list())
  }
  columns <- do.call(c, lapply(frames, as.list))
  columns <- Filter(function(x) is.factor(x) || is.character(x), columns)
  listed <- sub("^ *columns: ", "", grep("^ *columns: ", lines, value = TRUE))
  asked <- sub("^--column=", "", words[startsWith(words, "--column=")])
  for (pair in strsplit(c(asked, unlist(strsplit(listed, ", "))), " ?= ?")) {
    names(columns)[names(columns) %in% pair[2]] <- pair[1]
  }
  columns
}

read_frame <- function(path, types) {
  frame <- utils::read.csv(
    path,
    colClasses = "character", na.strings = "", check.names = FALSE,
    encoding = "UTF-8"
  )
  names(frame) <- unguard(names(frame))
  frame[] <- Map(function(name, cells) {
    typed(unguard(cells), types[names(types) == name])
  }, names(frame), frame)
  frame
}

# memwheel puts an apostrophe before text that a spreadsheet would run.
unguard <- function(cells) sub("^'('*[-=+@\t\r])", "\\1", cells)

# `sources` are the inputs' columns of the same name. A result's column that
# merely shares the name, such as `model`, has other values.
typed <- function(cells, sources) {
  known <- unique(unlist(lapply(sources, function(x) levels(as.factor(x)))))
  codes <- match(cells, trimws(known))
  respelt <- is.na(codes)
  codes[respelt] <- match(
    as_number(cells[respelt]), as_number(known),
    incomparables = NA
  )
  if (length(known) == 0 || any(is.na(codes) & !is.na(cells))) {
    return(inferred(cells))
  }
  if (!is.factor(sources[[1]])) {
    return(known[codes])
  }
  factor(known[codes], known, ordered = is.ordered(sources[[1]]))
}

as_number <- function(text) suppressWarnings(as.numeric(text))

# Codes such as 007, and those too long for a double, stay text.
inferred <- function(cells) {
  present <- cells[!is.na(cells)]
  if (length(present) > 0 && all(tolower(present) %in% c("true", "false"))) {
    return(tolower(cells) == "true")
  }
  number <- "^-?((0|[1-9][0-9]{0,14})([.][0-9]*)?([eE][-+]?[0-9]+)?|Inf)$"
  if (all(grepl(number, present, perl = TRUE))) as.numeric(cells) else cells
}
