# When each file at or under `out` was last changed, by its path.
change_times <- function(out) {
  if (is.null(out) || !file.exists(out)) {
    return(numeric())
  }
  paths <- out
  if (dir.exists(out)) {
    paths <- file.path(out, list.files(out, recursive = TRUE))
  }
  stats::setNames(as.numeric(file.mtime(paths)), paths)
}

# A command that chooses its own folder ends by naming it, or its report.
announced_folder <- function(lines) {
  after <- function(label) {
    sub(label, "", lines[startsWith(lines, label)], fixed = TRUE)
  }
  folders <- c(after("Results: "), dirname(after("Report: ")))
  if (length(folders) > 0) folders[1]
}

# Files that were there before, and have not changed, are not this command's.
read_results <- function(out, before, lines, types) {
  after <- change_times(out)
  earlier <- before[names(after)]
  written <- as.character(names(after)[is.na(earlier) | earlier != after])
  tables <- written[endsWith(written, ".csv")]
  within <- ifelse(
    tables == out, basename(tables), substring(tables, nchar(out) + 2)
  )
  reports <- written[basename(written) == "report.html"]
  structure(
    lapply(tables, read_frame, types),
    names = sub("[.]csv$", "", within),
    out = if (length(written) > 0) normalizePath(out),
    report = if (length(reports) > 0) normalizePath(reports[1]),
    output = lines,
    class = "memwheel_results"
  )
}

print.memwheel_results <- function(x, ...) {
  lines <- attr(x, "output")
  writeLines(lines[!grepl("^\\[[#-]+\\] ", lines)])
  if (length(x) > 0) {
    writeLines(strwrap(paste("Tables:", toString(names(x))), exdent = 2))
  }
  invisible(x)
}
