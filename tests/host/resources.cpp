#include "nerode/host/resources.hpp"

#include <sched.h>

#include "nerode/tests/support/catch.hpp"
#include "nerode/tests/support/shell.hpp"

namespace nerode::test {

TEST_CASE("the usable cores are those of the affinity, or fewer under a quota") {
  const Scratch root;
  const auto cores = [&] { return host::usable_cores(root.path("")); };
  cpu_set_t all;
  REQUIRE(sched_getaffinity(0, sizeof all, &all) == 0);
  const auto count = static_cast<unsigned>(CPU_COUNT(&all));
  root.write("proc/self/cgroup", "0::/job/step\n");
  root.write("sys/fs/cgroup/job/step/cpu.max", "max 100000\n");
  CHECK(cores() == count);

  cpu_set_t one;
  CPU_ZERO(&one);
  CPU_SET(static_cast<std::size_t>(sched_getcpu()), &one);
  REQUIRE(sched_setaffinity(0, sizeof one, &one) == 0);
  CHECK(cores() == 1);
  REQUIRE(sched_setaffinity(0, sizeof all, &all) == 0);

  root.write("sys/fs/cgroup/job/cpu.max", "150000 100000\n");
  CHECK(cores() == std::min(count, 2U));
  root.write("sys/fs/cgroup/job/cpu.max", "50000 100000\n");
  CHECK(cores() == 1);

  root.write("proc/self/cgroup", "5:cpuset:/other\n3:cpu,cpuacct:/box\n");
  root.write("sys/fs/cgroup/cpu/box/cpu.cfs_period_us", "100000\n");
  root.write("sys/fs/cgroup/cpu/box/cpu.cfs_quota_us", "-1\n");
  CHECK(cores() == count);
  root.write("sys/fs/cgroup/cpu/box/cpu.cfs_quota_us", "100000\n");
  CHECK(cores() == 1);
}

TEST_CASE("the free memory leaves out what a control group uses already") {
  const Scratch root;
  const auto bytes = [&] { return host::free_memory(root.path("")); };
  root.write("proc/meminfo", "MemTotal: 90 kB\nMemAvailable: 10 kB\n");
  root.write("proc/self/cgroup", "0::/job/step\n");
  root.write("sys/fs/cgroup/job/step/memory.max", "max\n");
  CHECK(bytes() == 10240);
  root.write("sys/fs/cgroup/job/memory.max", "20000\n");
  root.write("sys/fs/cgroup/job/memory.current", "19000\n");
  root.write("sys/fs/cgroup/job/memory.stat", "anon 18700\ninactive_file 200\nactive_file 100\n");
  CHECK(bytes() == 1300);

  root.write("proc/self/cgroup", "4:memory:/hidden\n");
  root.write("sys/fs/cgroup/memory/memory.limit_in_bytes", "5000\n");
  root.write("sys/fs/cgroup/memory/memory.usage_in_bytes", "4000\n");
  root.write("sys/fs/cgroup/memory/memory.stat", "inactive_file 1\ntotal_inactive_file 50\n");
  CHECK(bytes() == 1050);
}

}  // namespace nerode::test
