on_windows <- function() .Platform$OS.type == "windows"

find_launcher <- function() {
  name <- if (on_windows()) "memwheel.cmd" else "memwheel"
  given <- path.expand(Sys.getenv("MEMWHEEL"))
  launcher <- if (!nzchar(given)) {
    Sys.which(name)
  } else if (dir.exists(given)) {
    file.path(given, name)
  } else {
    given
  }
  if (!file.exists(launcher)) {
    stop(
      "the memwheel program was not found ",
      if (nzchar(given)) paste("at", launcher) else "on the PATH",
      ". Unpack its zip file or clone its repository, install Java 17 or ",
      "later (see its docs/install.md), and name its folder with ",
      "Sys.setenv(MEMWHEEL = \"/path/to/memwheel\")",
      call. = FALSE
    )
  }
  normalizePath(launcher)
}

# Shows what the program prints as it comes, and returns those lines. Its
# warnings and its error become R's.
run_launcher <- function(launcher, words, quiet, hidden_folder) {
  process <- start_process(c(launcher, words))
  on.exit(stop_process(process))
  lines <- character()
  repeat {
    line <- readLines(process$output, n = 1, warn = FALSE, encoding = "UTF-8")
    if (length(line) == 0) break
    line <- gsub(file.path(hidden_folder, ""), "", line, fixed = TRUE)
    lines <- c(lines, line)
    if (!quiet && !is_warning(line) && !any(is_error(lines))) message(line)
  }
  on.exit()
  status <- close(process$output)
  raise_conditions(lines, status)
  lines
}

raise_conditions <- function(lines, status) {
  for (line in lines[is_warning(lines)]) {
    text <- sub("^warning: ", "", line)
    warning(warningCondition(text, class = "memwheel_warning"))
  }
  if (!identical(status, 0L)) {
    stop(errorCondition(failure(lines), class = "memwheel_error"))
  }
}

is_warning <- function(lines) startsWith(lines, "warning: ")

is_error <- function(lines) startsWith(lines, "error: ")

# An error runs from its first line to the end of the output.
failure <- function(lines) {
  error <- lines[cumsum(is_error(lines)) > 0]
  if (length(error) == 0) {
    error <- c("memwheel stopped early", utils::tail(lines, 10))
  }
  sub("^error: ", "", paste(error, collapse = "\n"))
}

start_process <- function(words) {
  line <- paste(c(shQuote(words), "2>&1"), collapse = " ")
  if (on_windows()) {
    # cmd.exe takes off the outermost quotes.
    return(list(output = pipe(paste0("\"", line, "\""), "r")))
  }
  # The shell gives its process id, and then becomes the program.
  output <- pipe(paste("echo $$; exec", line), "r")
  list(output = output, id = as.integer(readLines(output, n = 1)))
}

# After an interrupt, close() alone would wait for the whole fit.
stop_process <- function(process) {
  if (!is.null(process$id)) tools::pskill(process$id)
  close(process$output)
}
