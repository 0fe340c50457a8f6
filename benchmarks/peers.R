# R's survey. Arguments: the work's name, its folder, and the number of runs.
suppressPackageStartupMessages(library(survey))
arguments <- commandArgs(trailingOnly = TRUE)
setwd(arguments[2])

raker <- function() {
  targets <- read.csv("targets.csv")
  names <- unique(targets$margin)
  formulas <- lapply(names, reformulate)
  totals <- lapply(names, function(name) {
    setNames(targets[targets$margin == name, c("category", "target")], c(name, "Freq"))
  })
  function(design) rake(design, formulas, totals, control = list(maxit = 5000, epsilon = 1e-8))
}

read_factors <- function(units) {
  matrix(readBin("factors.bin", "double", file.size("factors.bin") / 8), nrow(units))
}

preparers <- list(
  rake = function() {
    design <- svydesign(ids = ~1, weights = ~start, data = read.csv("units.csv"))
    raked <- raker()
    function() weights(raked(design))
  },
  replicates = function() {
    units <- read.csv("units.csv")
    factors <- read_factors(units)
    design <- svrepdesign(
      data = units, weights = ~start, repweights = factors, combined.weights = FALSE, type = "bootstrap"
    )
    raked <- raker()
    function() t(weights(raked(design), "analysis"))
  },
  replicates_in_turn = function() {
    units <- read.csv("units.csv")
    starts <- units$start * read_factors(units)
    raked <- raker()
    one <- function(start) weights(raked(svydesign(ids = ~1, weights = start, data = units)))
    function() t(apply(starts, 2, one))
  },
  means = function() {
    homes <- read.csv("households.csv")
    design <- svydesign(ids = ~household_id, strata = ~variance_stratum, weights = ~weight, data = homes)
    function() t(svyby(~vehicles, ~state, design, svymean)[, c("vehicles", "se")])
  }
)

work <- preparers[[arguments[1]]]()
seconds <- c()
for (run in seq_len(as.integer(arguments[3]))) {
  seconds <- c(seconds, system.time(answer <- work())[["elapsed"]])
}
writeLines(paste0("[", paste(seconds, collapse = ","), "]"), "seconds.json")
writeBin(as.double(answer), "answer.bin")
