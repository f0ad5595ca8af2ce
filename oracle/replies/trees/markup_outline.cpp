// XML through Expat, and YAML through LibYAML.
#include <expat.h>
#include <yaml.h>

#include <algorithm>
#include <memory>
#include <utility>

#include "oracle/replies/trees/outline.h"
#include "parsers/text/characters.h"

namespace fixity {
namespace {

/// The open nodes, from the outermost. The first holds the root.
struct OutlineBuilder {
  std::vector<Outline> open{1};
  bool too_deep = false;

  void start(RawTree::Type type, std::string key) {
    open.push_back({.type = type, .key = std::move(key)});
    too_deep = too_deep || open.size() > kMaxOutlineDepth;
  }

  void end() {
    Outline done = std::move(open.back());
    open.pop_back();
    // Only items with different keys are fields.
    std::vector<std::string> repeated;
    for (const Outline& item : done.items) {
      if (!item.key.empty() && std::ranges::count(done.items, item.key, &Outline::key) > 1) {
        repeated.push_back(item.key);
      }
    }
    for (Outline& item : done.items) {
      if (std::ranges::count(repeated, item.key) > 0) item.key.clear();
    }
    if (!too_deep) open.back().items.push_back(std::move(done));
  }

  std::optional<Outline> finish() {
    if (too_deep || open.size() != 1 || open[0].items.empty()) return std::nullopt;
    return open[0].items.size() == 1 ? std::move(open[0].items[0]) : std::move(open[0]);
  }
};

struct XmlReader {
  OutlineBuilder builder;
  std::string text;

  void flush() {
    if (!trim(text).empty()) {
      builder.open.back().items.push_back(Outline::atom("", std::string(trim(text))));
    }
    text.clear();
  }

  void start(const char* name, const char** attributes) {
    flush();
    std::vector<Outline> fields;
    for (; *attributes != nullptr; attributes += 2) {
      fields.push_back(Outline::atom(attributes[0], attributes[1]));
    }
    const bool has_kind = std::ranges::any_of(fields, [](const Outline& field) {
      return field.key == "type" || field.key == "kind" || field.key == "class" ||
             field.key == "nodeType";
    });
    builder.start(RawTree::Type::List, has_kind ? name : "");
    if (!has_kind) fields.insert(fields.begin(), Outline::atom("", name));
    builder.open.back().items = std::move(fields);
  }
};

class YamlReader {
 public:
  std::optional<Outline> read(std::string_view reply) {
    yaml_parser_t parser;
    if (yaml_parser_initialize(&parser) == 0) return std::nullopt;
    yaml_parser_set_input_string(&parser, reinterpret_cast<const unsigned char*>(reply.data()),
                                 reply.size());
    bool sound = true;
    for (bool ended = false; sound && !ended;) {
      yaml_event_t event;
      sound = yaml_parser_parse(&parser, &event) != 0 && take(event) && !builder_.too_deep;
      ended = event.type == YAML_STREAM_END_EVENT;
      yaml_event_delete(&event);
    }
    yaml_parser_delete(&parser);
    return sound && has_mapping_ ? builder_.finish() : std::nullopt;
  }

 private:
  static std::string text_of(const yaml_char_t* text) {
    return text == nullptr ? "" : reinterpret_cast<const char*>(text);
  }
  [[nodiscard]] bool wants_key() const {
    return builder_.open.back().type == RawTree::Type::Record && !key_;
  }

  /// In `left(Type=Name)`, the part in parentheses tells of the child.
  void start(RawTree::Type type, const yaml_char_t* tag, const yaml_char_t* anchor) {
    std::string key = std::exchange(key_, std::nullopt).value_or("");
    const std::size_t cut = key.ends_with(')') ? key.find('(') : std::string::npos;
    const std::string kind = cut == std::string::npos ? text_of(tag) : key.substr(cut);
    builder_.start(type, key.substr(0, cut));
    if (!kind.empty()) builder_.open.back().items.push_back(Outline::atom("!", kind));
    anchors_.push_back(text_of(anchor));
  }

  bool take_scalar(const yaml_event_t& event) {
    const auto& scalar = event.data.scalar;
    if (scalar.style == YAML_PLAIN_SCALAR_STYLE && event.end_mark.line > event.start_mark.line) {
      return false;
    }
    if (wants_key()) {
      key_ = text_of(scalar.value);
    } else if (key_ && key_->ends_with(')') && scalar.length == 0) {
      start(RawTree::Type::Record, nullptr, nullptr);
      end();
    } else {
      builder_.open.back().items.push_back(
          Outline::atom(std::exchange(key_, std::nullopt).value_or(""), text_of(scalar.value)));
    }
    return true;
  }

  void end() {
    constexpr std::size_t kMostAnchors = 64;
    if (!anchors_.back().empty() && anchored_.size() < kMostAnchors) {
      anchored_.emplace_back(anchors_.back(), builder_.open.back());
    }
    anchors_.pop_back();
    builder_.end();
  }

  /// Aliases of aliases could grow without end, so they are counted.
  bool take_alias(const std::string& anchor) {
    constexpr int kMostAliases = 16;
    const auto found =
        std::ranges::find(anchored_, anchor, &std::pair<std::string, Outline>::first);
    if (found == anchored_.end() || wants_key()) return false;
    if (std::ranges::any_of(found->second.items,
                            [](const Outline& item) { return !item.items.empty(); }) &&
        ++aliases_ > kMostAliases) {
      return false;
    }
    builder_.open.back().items.emplace_back(found->second).key =
        std::exchange(key_, std::nullopt).value_or("");
    return true;
  }

  bool take(const yaml_event_t& event) {
    if (event.type == YAML_SCALAR_EVENT) return take_scalar(event);
    if (event.type == YAML_ALIAS_EVENT) return take_alias(text_of(event.data.alias.anchor));
    if (event.type == YAML_MAPPING_END_EVENT || event.type == YAML_SEQUENCE_END_EVENT) end();
    if (event.type != YAML_MAPPING_START_EVENT && event.type != YAML_SEQUENCE_START_EVENT) {
      return true;
    }
    if (wants_key()) return false;
    if (event.type == YAML_MAPPING_START_EVENT) {
      has_mapping_ = true;
      start(RawTree::Type::Record, event.data.mapping_start.tag, event.data.mapping_start.anchor);
    } else {
      has_mapping_ = has_mapping_ || builder_.open.size() > 1;
      start(RawTree::Type::List, event.data.sequence_start.tag, event.data.sequence_start.anchor);
    }
    return true;
  }

  OutlineBuilder builder_;
  std::optional<std::string> key_;
  std::vector<std::string> anchors_;  ///< Of the open nodes.
  std::vector<std::pair<std::string, Outline>> anchored_;
  int aliases_ = 0;
  bool has_mapping_ = false;
};

/// Returns the error, and where it is.
std::pair<XML_Error, std::size_t> parse_xml(std::string_view reply, XmlReader& reader) {
  const std::unique_ptr<XML_ParserStruct, void (*)(XML_Parser)> parser(XML_ParserCreate("UTF-8"),
                                                                       XML_ParserFree);
  XML_SetUserData(parser.get(), &reader);
  XML_SetElementHandler(
      parser.get(),
      [](void* self, const char* name, const char** attributes) {
        static_cast<XmlReader*>(self)->start(name, attributes);
      },
      [](void* self, const char* /*name*/) {
        static_cast<XmlReader*>(self)->flush();
        static_cast<XmlReader*>(self)->builder.end();
      });
  XML_SetCharacterDataHandler(parser.get(), [](void* self, const char* text, int length) {
    static_cast<XmlReader*>(self)->text.append(text, static_cast<std::size_t>(length));
  });
  XML_Parse(parser.get(), reply.data(), static_cast<int>(reply.size()), 1);
  return {XML_GetErrorCode(parser.get()),
          static_cast<std::size_t>(XML_GetCurrentByteIndex(parser.get()))};
}

}  // namespace

std::optional<Outline> read_xml(std::string_view reply) {
  constexpr int kMostRepairs = 100;
  std::string text(reply);
  // A printer that adds a `type` to each node may meet one that has a `type` of its own.
  for (int repairs = 0; repairs < kMostRepairs; ++repairs) {
    XmlReader reader;
    const auto [error, at] = parse_xml(text, reader);
    if (error == XML_ERROR_NONE) return reader.builder.finish();
    if (error != XML_ERROR_DUPLICATE_ATTRIBUTE || at > text.size()) break;
    text.insert(at, "_");
  }
  return std::nullopt;
}

std::optional<Outline> read_yaml(std::string_view reply) { return YamlReader().read(reply); }

}  // namespace fixity
