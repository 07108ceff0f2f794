# Draws embeddings, clusters and scores.

most_points <- 20000L
most_in_legend <- 10L

class_colours <- function(count, alpha = 1) {
  if (count <= most_in_legend) {
    return(unname(grDevices::palette.colors(count, "Tableau 10", alpha)))
  }
  grDevices::hcl(seq_len(count) * 222.5, 70, c(45, 70), alpha)
}

# Calls draw with defaults that the caller's graphical parameters override.
draw_with <- function(draw, defaults, ...) do.call(draw, utils::modifyList(defaults, list(...)))

# The legend stands in room that widen leaves to the right of the data.
widen <- function(limits, classes) {
  limits + c(0, if (length(classes) %in% 2:most_in_legend) 0.25 * diff(limits) else 0)
}

class_legend <- function(classes, title) {
  if (length(classes) %in% 2:most_in_legend) {
    graphics::legend("right", as.character(classes),
      col = class_colours(length(classes)), pch = 16, title = title, bty = "n"
    )
  }
}

# Scatters rows of two coordinates, coloured by class; large classes are thinned.
plot_points <- function(points, classes, codes, defaults, ...) {
  shown <- unlist(lapply(split(seq_along(codes), codes), function(members) {
    members[seq(1L, length(members), by = 1 + length(members) %/% (most_points / length(classes)))]
  }), use.names = FALSE)
  draw_with(graphics::plot, c(defaults, list(
    x = points[shown, 1], y = points[shown, 2], xlim = widen(range(points[, 1]), classes),
    col = class_colours(length(classes), 0.7)[codes[shown]], pch = 16,
    cex = min(max(20 / sqrt(length(codes)), 0.3), 1)
  )), ...)
  class_legend(classes, "cluster")
}

plot.specsketch_Embedding <- function(x, labels = NULL, ...) {
  n <- nrow(x$vectors)
  encoded <- encode_labels(if (is.null(labels)) integer(n) else labels)
  if (length(encoded$codes) != n) stop_input("labels needs an entry for each of the ", n, " nodes")
  columns <- pmax(min(ncol(x$vectors), 3L) - 1:0, 1L)
  titles <- as.list(c(sprintf("vectors[, %d]", columns), "Spectral embedding"))
  names(titles) <- c("xlab", "ylab", "main")
  plot_points(x$vectors[, columns, drop = FALSE], encoded$classes, encoded$codes, titles, ...)
  invisible(x)
}

# The view is the linear map that puts the clusters' centres on a circle.
plot.specsketch_Clustering <- function(x, ...) {
  count <- length(x$sizes)
  points <- x$embedding[, c(1L, ncol(x$embedding)), drop = FALSE]
  if (count > 2L) {
    angles <- 2 * pi * (seq_len(count) - 1) / count
    view <- qr.coef(qr(rowsum(x$embedding, x$labels) / x$sizes), cbind(cos(angles), sin(angles)))
    points <- x$embedding %*% replace(view, is.na(view), 0)
  }
  defaults <- list(
    main = "Spectral embedding by cluster", xlab = "", ylab = "", xaxt = "n", yaxt = "n", asp = 1
  )
  plot_points(points, seq_len(count), x$labels, defaults, ...)
  invisible(x)
}

plot.specsketch_Clusterability <- function(x, ...) {
  draw_with(graphics::plot, list(
    x = x$values, pch = 16, col = class_colours(1L), xlab = "index", ylab = "eigenvalue",
    main = "Normalised Laplacian"
  ), ...)
  graphics::abline(v = x$k + 0.5, col = "gray50", lty = 2)
  graphics::legend("topleft", paste("k =", x$k), col = "gray50", lty = 2, bty = "n")
  invisible(x)
}

plot.specsketch_Propagation <- function(x, ...) {
  bins <- 40L
  winners <- match(x$labels, x$classes)[x$reached]
  best <- x$scores[cbind(which(x$reached), winners)]
  counts <- table(
    factor(winners, seq_along(x$classes)), factor(pmin(floor(best * bins), bins - 1), 1:bins - 1)
  )
  draw_with(graphics::barplot, list(
    height = unclass(counts), width = 1 / bins, space = 0, border = NA, axisnames = FALSE,
    col = class_colours(length(x$classes)), xlim = widen(0:1, x$classes),
    xlab = "winning score", ylab = "nodes", main = "Propagated labels"
  ), ...)
  graphics::axis(1, at = 0:5 / 5)
  class_legend(x$classes, "class")
  invisible(x)
}
