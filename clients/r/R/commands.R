fit <- function(data, ..., out = tempfile("memwheel-"), quiet = FALSE) {
  command("fit", data, ..., out = out, quiet = quiet)
}

# The dot keeps R from taking an option, such as `name`, for this argument.
command <- function(.command, ..., out = NULL, quiet = FALSE) {
  launcher <- find_launcher()
  folder <- tempfile("memwheel-")
  dir.create(folder)
  on.exit(unlink(folder, recursive = TRUE))
  frames <- list()
  save_frame <- function(frame) {
    number <- if (length(frames) > 0) length(frames) + 1
    path <- file.path(folder, paste0("data", number, ".csv"))
    write_frame(frame, path)
    frames[[length(frames) + 1]] <<- frame
    path
  }

  out <- if (!is.null(out)) path.expand(out)
  options <- list(..., out = out)
  words <- c(.command, arguments(options, save_frame))
  words <- c(words, level_orders(frames, options))
  before <- change_times(out)
  lines <- run_launcher(launcher, words, quiet, hidden_folder = folder)
  read_results(
    if (is.null(out)) announced_folder(lines) else out,
    before, lines, column_types(frames, words, lines)
  )
}

open_report <- function(results) {
  report <- attr(results, "report")
  if (is.null(report)) {
    stop("this command wrote no report", call. = FALSE)
  }
  utils::browseURL(report)
  invisible(report)
}
