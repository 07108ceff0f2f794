# The glue goes where R looks for it, and libspecsketch where the glue does.
install <- function(files, folder) {
  dir.create(folder, recursive = TRUE, showWarnings = FALSE)
  stopifnot(file.copy(files, folder, overwrite = TRUE))
}
install(Sys.glob(c(paste0("*", SHLIB_EXT), "symbols.rds")), file.path(R_PACKAGE_DIR, "libs"))
install(Sys.glob("core/lib/*"), file.path(R_PACKAGE_DIR, "lib"))
