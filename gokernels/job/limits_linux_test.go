package job

import (
	"testing"
	"testing/fstest"
)

func TestContainerLimits(t *testing.T) {
	const cgroup = "sys/fs/cgroup/"
	for name, c := range map[string]struct {
		files  map[string]string
		memory float64
		cores  int
	}{
		"no limits": {map[string]string{
			"proc/self/cgroup": "0::/\n", cgroup + "memory.max": "max\n", cgroup + "cpu.max": "max 100000\n",
		}, 1024e6, maxThreads},
		"version 2, set on an ancestor": {map[string]string{
			"proc/self/cgroup":            "0::/pod/app\n",
			cgroup + "pod/app/memory.max": "max\n",
			cgroup + "pod/memory.max":     "9000\n",
			cgroup + "pod/memory.current": "5000\n",
			cgroup + "pod/memory.stat":    "anon 2300\ninactive_file 700\nactive_file 2000\n",
			cgroup + "pod/cpu.max":        "250000 100000\n",
		}, 6700, 3},
		"version 1, mounted at the container's own group": {map[string]string{
			"proc/self/cgroup":                      "5:cpuset:/\n4:memory:/docker/a\n2:cpu,cpuacct:/docker/a\n",
			cgroup + "memory/memory.limit_in_bytes": "8000\n",
			cgroup + "memory/memory.usage_in_bytes": "1000\n",
			cgroup + "cpu/cpu.cfs_quota_us":         "50000\n",
			cgroup + "cpu/cpu.cfs_period_us":        "100000\n",
		}, 7000, 1},
	} {
		root := fstest.MapFS{"proc/meminfo": {Data: []byte("MemTotal: 2000000 kB\nMemAvailable: 1000000 kB\n")}}
		for path, text := range c.files {
			root[path] = &fstest.MapFile{Data: []byte(text)}
		}
		if memory, cores := availableUnder(root), quotaUnder(root); memory != c.memory || cores != c.cores {
			t.Errorf("%s: %v bytes and %d cores, want %v and %d", name, memory, cores, c.memory, c.cores)
		}
	}
}
