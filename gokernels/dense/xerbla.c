// BLAS and LAPACK report a bad argument by calling xerbla_, and a host may define its own: R's
// raises an R error, which is a longjmp that no Go thread survives. The host's comes first in the
// dynamic linker's search, so it cannot be overridden by name. Instead, each loaded library's slot
// for it is pointed here. Calls from within the gate are recorded, and all others are passed on.
#define _GNU_SOURCE
#include <dlfcn.h>
#include <link.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "gate.h"

typedef void handler(const char *routine, const int *argument, size_t length);

_Thread_local blas_complaint *blas_listener;
static handler *hosts_handler;

static void on_bad_argument(const char *routine, const int *argument, size_t length) {
  if (!blas_listener) {
    hosts_handler(routine, argument, length);
  } else if (!blas_listener->argument) {
    // OpenBLAS passes the length as an int, so its upper half may hold anything.
    snprintf(blas_listener->routine, sizeof blas_listener->routine, "%.*s", (int)(length & 31), routine);
    blas_listener->argument = *argument ? *argument : -1;
  }
}

static void redirect(const struct dl_phdr_info *library, handler **slot) {
  uintptr_t size = sysconf(_SC_PAGESIZE), page = (uintptr_t)slot & -size;
  int locked = 0;
  for (const ElfW(Phdr) *part = library->dlpi_phdr; part < library->dlpi_phdr + library->dlpi_phnum; part++) {
    uintptr_t start = library->dlpi_addr + part->p_vaddr;
    locked |= part->p_type == PT_GNU_RELRO && page >= (start & -size) && page < ((start + part->p_memsz) & -size);
  }
  if (locked && mprotect((void *)page, size, PROT_READ | PROT_WRITE) != 0) return;
  *slot = on_bad_argument;
  if (locked) mprotect((void *)page, size, PROT_READ);
}

static int redirect_library(struct dl_phdr_info *library, size_t size, void *unused) {
  (void)size, (void)unused;
  uintptr_t base = library->dlpi_addr, entries[DT_NUM] = {0};
  for (const ElfW(Phdr) *part = library->dlpi_phdr; part < library->dlpi_phdr + library->dlpi_phnum; part++) {
    if (part->p_type != PT_DYNAMIC) continue;
    for (const ElfW(Dyn) *entry = (const ElfW(Dyn) *)(base + part->p_vaddr); entry->d_tag != DT_NULL; entry++) {
      if (entry->d_tag > 0 && entry->d_tag < DT_NUM) entries[entry->d_tag] = entry->d_un.d_val;
    }
  }
  // glibc makes these addresses absolute, except in a read-only dynamic section.
  uintptr_t offset = entries[DT_SYMTAB] < base ? base : 0;
  const ElfW(Sym) *symbols = (const ElfW(Sym) *)(entries[DT_SYMTAB] + offset);
  const char *names = (const char *)(entries[DT_STRTAB] + offset);
  const int tables[][2] = {{DT_JMPREL, DT_PLTRELSZ}, {DT_RELA, DT_RELASZ}};
  for (int table = entries[DT_PLTREL] != DT_RELA; table < 2; table++) {
    const ElfW(Rela) *relocations = (const ElfW(Rela) *)(entries[tables[table][0]] + offset);
    for (size_t i = 0; i < entries[tables[table][1]] / sizeof *relocations; i++) {
      size_t symbol = ELF64_R_SYM(relocations[i].r_info);
      if (symbol && strcmp(names + symbols[symbol].st_name, "xerbla_") == 0) {
        redirect(library, (handler **)(base + relocations[i].r_offset));
      }
    }
  }
  return 0;
}

__attribute__((constructor)) static void intercept(void) {
  *(void **)&hosts_handler = dlsym(RTLD_DEFAULT, "xerbla_");
  if (hosts_handler) dl_iterate_phdr(redirect_library, NULL);
}
