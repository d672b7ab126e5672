# Named values become flags, and the others inputs. `save_frame` writes a data
# frame to a file, and returns its path.
arguments <- function(values, save_frame) {
  flags <- chartr("_.", "--", names_of(values))
  unlist(Map(function(flag, value) {
    if (!nzchar(flag)) {
      return(path.expand(words(unname_list(value), save_frame)))
    }
    if (is.null(value) || identical(value, FALSE)) {
      return(NULL)
    }
    if (identical(value, TRUE)) {
      return(paste0("--", flag))
    }
    # With `=`, a value may be empty or start with a dash.
    paste0("--", flag, "=", words(value, save_frame))
  }, flags, values), use.names = FALSE)
}

# One word for each element, which is `name=value` where it has a name.
words <- function(value, save_frame) {
  if (is.data.frame(value)) {
    return(save_frame(value))
  }
  if (is.language(value)) {
    return(deparse1(value))
  }
  prefixes <- sub("(.)$", "\\1=", names_of(value))
  if (is.list(value)) {
    parts <- lapply(value, words, save_frame)
    return(paste0(rep(prefixes, lengths(parts)), unlist(parts)))
  }
  if (anyNA(value)) {
    stop("an option or input is NA", call. = FALSE)
  }
  paste0(prefixes, as_text(value))
}

names_of <- function(values) {
  if (is.null(names(values))) character(length(values)) else names(values)
}

# The names of a list of inputs, as split() gives them, are no part of a path.
unname_list <- function(inputs) {
  if (is.data.frame(inputs)) inputs else unname(inputs)
}

# The order of each factor that a formula or `by` names, unless one is given.
level_orders <- function(frames, options) {
  if (length(frames) == 0 || !is.null(options[["levels"]])) {
    return(NULL)
  }
  named <- options[names_of(options) %in% c("formula", "by")]
  text <- unlist(lapply(named, words))
  columns <- unlist(strsplit(as.character(text), "[^[:alnum:]_.]+"))
  factors <- Filter(is.factor, frames[[1]])
  wanted <- setdiff(intersect(columns, names(factors)), "id")
  orders <- lapply(wanted, function(name) {
    each <- lapply(frames, function(frame) levels(as.factor(frame[[name]])))
    all <- unique(unlist(each))
    if (!any(grepl(",", all, fixed = TRUE))) {
      paste0("--levels=", name, "=", paste(all, collapse = ","))
    }
  })
  unlist(orders)
}
