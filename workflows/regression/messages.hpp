// What a worker and its parent send each other.
#pragma once

#include <span>

#include "nerode/db/records.hpp"

namespace nerode::workflows {

// A list of byte strings. On the socket, the whole and each part have their size in front.
using Message = std::vector<std::string>;

void send_message(int socket, const Message& message);
// Nothing if the other side is gone.
std::optional<Message> receive_message(int socket);

// Records take all the parts up to the end of a message.
void append_record(Message& message, const db::Record& record);
std::vector<db::Record> records_in(std::span<std::string> parts);

}  // namespace nerode::workflows
