# The R half of regression_speed.py.
library(specsketch)

compare <- function(label, peer, ours, theirs) {
  seconds <- matrix(0, 2, 2)
  for (round in 1:2) {
    seconds[round, 1] <- system.time(found <- ours()$coefficients)[["elapsed"]]
    seconds[round, 2] <- system.time(exact <- theirs()$coefficients)[["elapsed"]]
  }
  best <- apply(seconds, 2, min)
  writeLines(paste(c(label, peer, best, best[2] / best[1], max(abs(found - exact))), collapse = "|"))
}

set.seed(1)
x <- matrix(rnorm(2e8), ncol = 200)
y <- drop(x %*% rnorm(200)) + rnorm(1e6)
compare(
  "the fit in sketch_lm, 1,000,000 x 200", "lm.fit",
  function() specsketch:::invoke("sketch_model", x, y, list(), list()), function() lm.fit(x, y)
)

frame <- as.data.frame(x[1:5e5, 1:100])
frame$y <- drop(x[1:5e5, 1:100] %*% rnorm(100, sd = 0.2)) > rlogis(5e5)
rm(x)
compare(
  "sketch_glm, 500,000 x 100", "glm",
  function() sketch_glm(y ~ ., binomial, frame), function() glm(y ~ ., binomial, frame)
)
compare(
  "sketch_lm, 500,000 x 100", "lm", function() sketch_lm(y ~ ., frame), function() lm(y ~ ., frame)
)
