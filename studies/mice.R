# Imputes BAC with mice, on the covariates of Roadtally's model.
#
#   Rscript mice.R PEOPLE.csv BACS.csv METHOD IMPUTATIONS SEED
#
# PEOPLE.csv has the covariates and `bac`, which is blank for the untested. BACS.csv gets a row for
# each person and a column for each imputation. The seconds spent in mice() are printed.
#
# METHOD is `pmm`, mice's default for a number, or `two_stage`: `logreg` for zero against positive,
# then `pmm` among the positive.
arguments <- commandArgs(trailingOnly = TRUE)
method <- match.arg(arguments[3], c("two_stage", "pmm"))
imputations <- as.integer(arguments[4])
set.seed(as.integer(arguments[5]))
suppressPackageStartupMessages(library(mice))

people <- read.csv(arguments[1])
bac <- people$bac
covariates <- data.frame(lapply(people[names(people) != "bac"], factor))
covariates <- covariates[sapply(covariates, nlevels) > 1]
indicators <- model.matrix(~., covariates)
seconds <- 0

# Only one column has gaps, so one iteration is exact.
impute <- function(outcome, method, where = is.na(outcome)) {
  # mice draws wild coefficients for redundant indicators, and its logreg can diverge on rare ones.
  known <- indicators[!is.na(outcome), ]
  known <- known[, colSums(known) >= 10]
  independent <- qr(known)
  kept <- colnames(known)[independent$pivot[seq_len(independent$rank)]][-1]
  data <- data.frame(indicators[, kept], outcome)
  cells <- is.na(data)
  cells[, "outcome"] <- where
  time <- system.time(imputed <- suppressWarnings(mice(
    data, m = imputations, maxit = 1, where = cells, printFlag = FALSE,
    remove.collinear = FALSE, eps = 0,
    method = c(rep("", length(kept)), method)
  )))
  seconds <<- seconds + time[["elapsed"]]
  as.matrix(imputed$imp$outcome)
}

bacs <- matrix(bac, length(bac), imputations)
bacs[is.na(bac), ] <- if (method == "pmm") {
  impute(bac, "pmm")
} else {
  drank <- impute(factor(bac > 0), "logreg") == "TRUE"
  drank * impute(ifelse(bac > 0, bac, NA), "pmm", where = is.na(bac))
}
cat(seconds, "\n")
write.table(bacs, arguments[2], sep = ",", row.names = FALSE, col.names = FALSE)
