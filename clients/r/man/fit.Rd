\name{fit}
\alias{fit}
\alias{command}
\alias{open_report}
\title{Run memwheel, and get its tables as data frames}
\description{
\code{fit} fits models to trials. \code{command} runs any of memwheel's
commands. \code{open_report} shows the report of either in a browser.

The program is taken from the environment variable \env{MEMWHEEL}, which names
its folder or its launcher, or else from the \env{PATH}.
}
\usage{
fit(data, ..., out = tempfile("memwheel-"), quiet = FALSE)

command(.command, ..., out = NULL, quiet = FALSE)

open_report(results)
}
\arguments{
\item{data}{A data frame with a row for each trial, the paths of files or
  folders, or a list of these.}
\item{.command}{The name of a command, such as \code{"recover"}.}
\item{\dots}{Unnamed arguments are the command's inputs. Named ones are its
  options, with \code{_} for \code{-}. \code{TRUE} gives an option that takes
  no value, and \code{FALSE} or \code{NULL} leaves it out. A vector repeats the
  option, and a named element is given as \code{name=value}.
  \code{command("fit", help = TRUE)} lists the options of \code{fit}.}
\item{out}{Where the command writes. For \code{fit} the default is a folder
  that R deletes when it quits. For \code{command} it is the command's own.}
\item{quiet}{Whether to hide the program's progress and summary. Warnings and
  errors are never hidden.}
\item{results}{What \code{fit} or \code{command} returned.}
}
\value{
A list with a data frame for each CSV file that the command wrote, named after
the file. A column that was a factor in \code{data} is a factor with the same
levels. The attributes \code{out}, \code{report} and \code{output} hold the
results' path, the report's path and the lines that the program printed.

The program's warnings have the class \code{memwheel_warning}, and its errors
\code{memwheel_error}.
}
\examples{
\dontrun{
results <- fit(trials, model = "mixture3", by = "delay")
results$parameters
open_report(results)

command("recover", "memory-color", model = "mixture2", out = "recovery")
}
}
