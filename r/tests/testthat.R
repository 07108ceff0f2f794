library(testthat)
library(specsketch)

test_check("specsketch")
