package job

import (
	"io/fs"
	"iter"
	"math"
	"os"
	"path"
	"slices"
	"strconv"
	"strings"
	"sync"
)

// controlGroup is a folder of a container's limits.
type controlGroup struct {
	root    fs.FS
	folder  string
	unified bool // version 2
}

func (g controlGroup) read(name string) string {
	return strings.TrimSpace(readText(g.root, path.Join(g.folder, name)))
}

// controlGroups yields this process's groups for a controller, and their
// ancestors, whose limits bind too.
func controlGroups(root fs.FS, controller string) iter.Seq[controlGroup] {
	return func(yield func(controlGroup) bool) {
		for line := range strings.Lines(readText(root, "proc/self/cgroup")) {
			fields := strings.SplitN(strings.TrimSpace(line), ":", 3)
			if len(fields) < 3 {
				continue
			}
			mount, unified := "sys/fs/cgroup", fields[1] == ""
			if slices.Contains(strings.Split(fields[1], ","), controller) {
				mount = path.Join(mount, controller)
			} else if !unified {
				continue
			}
			for group := path.Join("/", fields[2]); ; group = path.Dir(group) {
				if !yield(controlGroup{root, path.Join(mount, group), unified}) {
					return
				}
				if group == "/" {
					break
				}
			}
		}
	}
}

// quotaCores returns the container's CPU quota, rounded up. GOMAXPROCS follows
// the quota too, but never goes below 2.
var quotaCores = sync.OnceValue(func() int { return quotaUnder(os.DirFS("/")) })

func quotaUnder(root fs.FS) int {
	cores := float64(maxThreads)
	for g := range controlGroups(root, "cpu") {
		quota, period := g.read("cpu.cfs_quota_us"), g.read("cpu.cfs_period_us")
		if g.unified {
			quota, period, _ = strings.Cut(g.read("cpu.max"), " ")
		}
		allowed, _ := strconv.ParseFloat(quota, 64) // "max" and -1 set no limit
		if every, _ := strconv.ParseFloat(period, 64); allowed > 0 && every > 0 {
			cores = min(cores, math.Ceil(allowed/every))
		}
	}
	return int(cores)
}
