# Shows a long call's progress on one line.

silent_reporter <- list(tick = NULL, close = function() NULL)

someone_is_watching <- function() interactive() || isTRUE(getOption("jupyter.in_kernel"))

new_reporter <- function(progress) {
  if (is.function(progress)) {
    return(list(tick = progress, close = silent_reporter$close))
  }
  if (is.null(progress)) {
    if (someone_is_watching()) progress_bar(quiet_seconds = 1) else silent_reporter
  } else if (as_flag(progress, "progress")) {
    progress_bar(quiet_seconds = 0)
  } else {
    silent_reporter
  }
}

progress_bar <- function(quiet_seconds) {
  now <- function() proc.time()[["elapsed"]]
  next_draw <- now() + quiet_seconds
  drawn <- 0L
  draw <- function(line, end = "") cat("\r", formatC(line, -drawn), end, sep = "", file = stderr())
  list(
    tick = function(stage, fraction) {
      if (now() >= next_draw) {
        next_draw <<- now() + 0.2
        line <- sprintf("[%-20s] %3.0f%% %s", strrep("#", 20 * fraction), 100 * fraction, stage)
        drawn <<- max(drawn, nchar(line))
        draw(line)
      }
    },
    close = function() if (drawn > 0L) draw("", end = "\r")
  )
}
