package atomicfile

import (
	"os"
	"sync"
)

var (
	// naming is held for reading while a name is made or moved, so that [Abandon]
	// sees each write either before or after such a step.
	naming sync.RWMutex
	// temporaries has a key for each file or folder that is being built.
	temporaries sync.Map
)

// Abandon removes all that is being built, and blocks every write for good. It
// is for a program that is about to exit while other goroutines are at work.
func Abandon() {
	naming.Lock()
	for temporary := range temporaries.Range {
		discard(temporary.(string))
	}
}

func discard(temporary string) {
	_ = os.RemoveAll(temporary) // it is gone already if the write succeeded
	temporaries.Delete(temporary)
}

func unlessAbandoned(step func() error) error {
	naming.RLock()
	defer naming.RUnlock()
	return step()
}
