# These run the real program, and are skipped unless MEMWHEEL names its
# launcher. MEMWHEEL_BAYS2009 is the path of that data set, where it is at hand.
caught <- function(code) tryCatch(code, condition = identity)

local({
  words <- memwheel:::arguments(
    list(
      "a b.csv",
      no_report = TRUE, wrap = FALSE, seed = 1e5, by = character(),
      missing = -1, model = c("x", "y"), fix = c(kappa = 0.1),
      where = list(size = 1:2), formula = kappa ~ delay, sheet = NULL
    ),
    stop
  )
  stopifnot(identical(words, c(
    "a b.csv", "--no-report", "--seed=100000", "--by=", "--missing=-1",
    "--model=x", "--model=y", "--fix=kappa=0.1", "--where=size=1",
    "--where=size=2", "--formula=kappa ~ delay"
  )))
})

local({
  frame <- data.frame(x = c(0.1, 1 / 3, NA), code = c("007", "7", NA))
  frame$lure <- matrix(1:6, 3)
  path <- tempfile()
  memwheel:::write_frame(frame, path)
  back <- memwheel:::read_frame(path, list())
  stopifnot(
    identical(readLines(path, 2), c("x,code,lure_1,lure_2", "0.1,007,1,4")),
    identical(back[1:2], frame[1:2])
  )
})

launcher <- Sys.getenv("MEMWHEEL")
Sys.setenv(MEMWHEEL = "nowhere")
stopifnot(grepl("install.md", conditionMessage(caught(memwheel::fit("a")))))
if (!nzchar(launcher)) quit()
Sys.setenv(MEMWHEEL = launcher)

# Factors come back as they went in, and only new files come back.
local({
  set.seed(1)
  delays <- c("short", "-1 s", "None", "lång, \"very\"")
  trials <- expand.grid(
    trial = 1:30,
    wait = factor(rev(delays), delays, ordered = TRUE),
    subject = factor(c("007", "7"), c("7", "007"))
  )
  trials$target <- runif(240, 0, 360)
  trials$response <- (trials$target + rnorm(240, 0, 15)) %% 360
  guesses <- trials$subject == "7"
  trials$response[guesses] <- (trials$target[guesses] + 1:120 * 3) %% 360
  out <- file.path(tempdir(), "it's $HOME")
  dir.create(out)
  writeLines("a", file.path(out, "mine.csv"))
  warned <- NULL
  results <- withCallingHandlers(
    memwheel::fit(
      trials,
      model = "mixture2", by = "delay", no_intervals = TRUE, out = out,
      column = c(delay = "wait"), quiet = TRUE
    ),
    memwheel_warning = function(w) warned <<- c(warned, conditionMessage(w))
  )
  options(browser = function(url) stopifnot(file.exists(url)))
  stopifnot(
    identical(attributes(results$fits$delay), attributes(trials$wait)),
    identical(levels(results$fits$id), c("7", "007")),
    table(results$fits$id, results$fits$delay) == 1,
    is.logical(results$fits$converged),
    setequal(c(names(results), "mine"), sub(".csv", "", dir(out, "csv$"))),
    !"mine" %in% names(results),
    any(grepl("guess|chance", warned)),
    basename(memwheel::open_report(results)) == "report.html"
  )
})

local({
  error <- caught(memwheel::fit(data.frame(a = 1:3, b = 4:6), quiet = TRUE))
  stopifnot(
    inherits(error, "memwheel_error"),
    startsWith(conditionMessage(error), "data.csv")
  )
})

# Another command takes no data frame, and writes one file.
local({
  results <- memwheel::command(
    "simulate", "memory-color",
    model = "mixture2", participants = 2, out = "simulated.csv"
  )
  stopifnot(length(unique(results$simulated$id)) == 2)
})

# A data frame gives the numbers that the command line gives for its file.
bays <- Sys.getenv("MEMWHEEL_BAYS2009")
if (nzchar(bays)) {
  out <- tempfile()
  flags <- "--model mixture3 --by set_size --no-intervals --no-report --out"
  system2(launcher, c("fit", shQuote(bays), flags, shQuote(out)))
  results <- memwheel::fit(
    read.csv(bays),
    model = "mixture3", by = "set_size", no_intervals = TRUE, no_report = TRUE
  )
  expected <- read.csv(file.path(out, "parameters.csv"))
  stopifnot(
    nrow(expected) > 100,
    identical(results$parameters$estimate, expected$estimate)
  )
}
