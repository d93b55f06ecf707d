// How a workflow tells its caller what it is doing, and learns that it is to stop. This one does nothing.
#pragma once

#include <memory>
#include <string>

namespace nerode::workflows {

class Observer {
 public:
  virtual ~Observer() = default;

  // `name` is a literal. Phases and notes come from the calling thread only.
  virtual void phase(const char* /*name*/) const {}
  virtual void note(const std::string& /*text*/) const {}
  // Without a total, `done` counts states.
  virtual void progress(std::size_t /*done*/, std::size_t /*total*/) const {}

  [[nodiscard]] virtual bool should_stop() const { return false; }
  // Held during a short step that would leave files or programs behind if the process ended in it.
  [[nodiscard]] virtual std::shared_ptr<void> shield() const { return nullptr; }
};

}  // namespace nerode::workflows
