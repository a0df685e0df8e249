#include <common/json.hpp>

#include <nlohmann/json.hpp>

namespace cli {

struct JsonPrinter {
  using Tree = nlohmann::ordered_json;

  static Tree tree(const Json& json) {
    if (!json.list_ && json.keys_.empty())
      return std::visit([](const auto& scalar) { return Tree(scalar); }, json.scalar_);
    Tree result = json.list_ ? Tree::array() : Tree::object();
    for (auto key = json.keys_.begin(); const Json& item : json.items_) {
      if (json.list_)
        result.push_back(tree(item));
      else
        result[*key++] = tree(item);
    }
    return result;
  }
};

Json& Json::operator[](const std::string& key) {
  if (list_) throw std::logic_error("a JSON list has no member " + key);
  const auto found = std::ranges::find(keys_, key);
  if (found != keys_.end()) return *std::next(items_.begin(), found - keys_.begin());
  keys_.push_back(key);
  return items_.emplace_back();
}

void Json::push_back(Json item) {
  if (!keys_.empty()) throw std::logic_error("cannot append to a JSON object");
  list_ = true;
  items_.push_back(std::move(item));
}

std::string Json::dump() const {
  // File names need not be UTF-8, and must not cost a finished run its report.
  return JsonPrinter::tree(*this).dump(2, ' ', false, JsonPrinter::Tree::error_handler_t::replace);
}

} // namespace cli
