package bulk

import "golang.org/x/sys/unix"

// A large array starts on a page, as the advice needs. If it is refused, the usual pages serve.
func askForHugePages(memory []byte) { _ = unix.Madvise(memory, unix.MADV_HUGEPAGE) }
