#include "parsers/dialect/table_file.h"

#include <fmt/format.h>

#include <algorithm>

#include "parsers/dialect/alter.h"
#include "parsers/text/characters.h"
#include "parsers/text/document.h"

namespace fixity {
namespace {

// Each list of names is in the order of its enum.
const std::vector<std::string>& assoc_names() {
  static const std::vector<std::string> names = {"left", "right", "none", "chain"};
  return names;
}
std::vector<std::string> escape_names() { return {"backslash", "doubled", "none"}; }
std::vector<std::string> number_names() { return {"integer", "decimal"}; }
std::vector<std::string> final_dot_names() { return {"unless-dot", "always", "unless-name"}; }
std::vector<std::string> syntax_names() { return {"expression", "simplified-js"}; }

void append(std::vector<Written>& to, const std::vector<Written>& more) {
  to.insert(to.end(), more.begin(), more.end());
}

template <typename Enum>
void read_choice(const Entry& entry, std::string_view key, const std::vector<std::string>& names,
                 Enum& value) {
  if (const auto index = entry.choice(key, names)) value = static_cast<Enum>(*index);
}

/// Keys that are left out keep their values, which are the defaults or a parent's.
void read_lexicon(const Entry& entry, Lexicon& lexicon) {
  entry.allow_keys({"any_case", "names", "sigil", "numbers", "hex", "quotes", "escape", "comments",
                    "reserved", "soft", "group", "trailing_comma", "spaces_matter", "final_dot",
                    "line_breaks", "no_break", "may_lead", "names_like"});
  lexicon.any_case = entry.flag("any_case", lexicon.any_case);
  lexicon.names = entry.flag("names", lexicon.names);
  lexicon.sigil = entry.text("sigil", lexicon.sigil);
  lexicon.names_like = entry.text("names_like", lexicon.names_like);
  read_choice(entry, "numbers", number_names(), lexicon.numbers);
  read_choice(entry, "final_dot", final_dot_names(), lexicon.final_dot);
  append(lexicon.line_breaks, entry.written("line_breaks"));
  append(lexicon.no_break, entry.written("no_break"));
  append(lexicon.may_lead, entry.written("may_lead"));
  lexicon.hex = entry.flag("hex", lexicon.hex);
  read_choice(entry, "escape", escape_names(), lexicon.escape);
  append(lexicon.reserved, entry.written("reserved"));
  append(lexicon.soft, entry.written("soft"));
  lexicon.trailing_comma = entry.flag("trailing_comma", lexicon.trailing_comma);
  lexicon.spaces_matter = entry.flag("spaces_matter", lexicon.spaces_matter);
  lexicon.line = entry.line;
  if (entry.find("quotes") != nullptr) lexicon.quotes.clear();
  if (entry.find("comments") != nullptr) lexicon.comments.clear();
  for (const std::string& quote : entry.texts("quotes")) {
    if (quote.size() != 1) entry.find("quotes")->refuse("each quote must be one ASCII character");
    lexicon.quotes += quote;
  }
  for (const std::string& comment : entry.texts("comments")) {
    const auto marks = split_at_spaces(comment);
    if (marks.empty() || marks.size() > 2) {
      entry.find("comments")->refuse(R"(write a comment as "//" or as "/* */")");
    }
    lexicon.comments.push_back(
        {.open = std::string(marks[0]), .close = std::string(marks.size() == 2 ? marks[1] : "")});
  }
  if (const Entry* group = entry.find("group")) {
    const auto marks = entry.texts("group");
    if (marks.size() != 2) group->refuse(R"x(write `group` as ["(", ")"])x");
    lexicon.open = marks[0];
    lexicon.close = marks[1];
  }
}

Level read_level(const Entry& entry) {
  entry.allow_keys(
      {"name", "assoc", "operators", "left_level", "at", "looser_than", "tighter_than"});
  Level level{.name = entry.text("name"),
              .operators = entry.written("operators"),
              .left_level = entry.text("left_level"),
              .line = entry.line};
  if (const auto assoc = entry.choice("assoc", assoc_names())) {
    level.assoc = static_cast<Assoc>(*assoc);
  }
  if (level.name == "name" || level.name == "number" || level.name == "string" ||
      level.name == "top") {
    entry.refuse(fmt::format("a level cannot be named `{}`: limits use that word", level.name));
  }
  return level;
}

/// In a dialect that extends another, each level says where among the parent's it goes.
std::optional<Placement> read_placement(const Entry& level) {
  std::optional<Placement> placement;
  for (const auto& [key, side] :
       {std::pair("at", Placement::Side::At), std::pair("looser_than", Placement::Side::Looser),
        std::pair("tighter_than", Placement::Side::Tighter)}) {
    const Entry* entry = level.find(key);
    if (entry == nullptr) continue;
    if (placement) entry->refuse("give only one of `at`, `looser_than` and `tighter_than`");
    placement = {.side = side, .neighbour = {.text = level.text(key), .line = entry->line}};
  }
  return placement;
}

void read_levels(const Entry& document, Table& table) {
  const bool extends = document.find("extends") != nullptr;
  for (const Entry& entry : document.sections("level")) {
    Level level = read_level(entry);
    const std::optional<Placement> placement = read_placement(entry);
    if (extends != placement.has_value()) {
      entry.refuse(extends ? "with `extends`, a level needs `at`, `looser_than` or `tighter_than`"
                           : "`at`, `looser_than` and `tighter_than` need `extends`");
    }
    if (placement) {
      place_level(table, std::move(level), *placement);
    } else {
      table.levels.push_back(std::move(level));
    }
  }
}

/// A context with the name of an inherited one takes its place, and keeps its limits.
void read_contexts(const Entry& document, Table& table) {
  std::vector<Context> own;
  for (const Entry& entry : document.sections("context")) {
    entry.allow_keys({"name", "wrap", "only_here"});
    own.push_back({.name = entry.required_text("name"),
                   .wrap = entry.required_text("wrap"),
                   .only_here = entry.written("only_here"),
                   .line = entry.line});
  }
  for (Context& context : own) {
    const auto old = std::ranges::find(table.contexts, context.name, &Context::name);
    const bool is_inherited =
        old != table.contexts.end() && std::ranges::count(own, context.name, &Context::name) == 1;
    (is_inherited ? *old : table.contexts.emplace_back()) = context;
  }
}

/// The parent's table less what the document removes; an empty one if it has no parent.
Table read_inheritance(const Entry& document, const ParentReader& read_parent) {
  const Entry* extends = document.find("extends");
  if (extends == nullptr) {
    for (const char* key : {"remove", "remove_limits"}) {
      if (const Entry* entry = document.find(key)) {
        entry->refuse(fmt::format("`{}` needs `extends`", key));
      }
    }
    return {.file = document.file};
  }
  if (document.text("extends").empty()) extends->refuse("`extends` is empty");
  if (!read_parent) extends->refuse("a dialect in this place must be whole, with no `extends`");
  Table table = read_parent(*extends);
  table.file = document.file;
  move_to_line(table, extends->line);
  remove_limits(table, document.written("remove_limits"));
  remove_operators(table, document.written("remove"));
  return table;
}

Limit read_limit(const Entry& entry) {
  entry.allow_keys({"operators", "slot", "loosest", "forbid", "allow", "only", "parentheses",
                    "empty", "not_before", "keep_bare", "unspecified", "unspecified_tokens",
                    "anywhere", "later_pass", "why", "forbid_exposed", "not_first", "not_last",
                    "may_refuse"});
  Limit limit{.operators = entry.written("operators"),
              .slot = entry.text("slot"),
              .forbid = entry.written("forbid"),
              .allow = entry.written("allow"),
              .only = entry.written("only"),
              .keep_bare = entry.written("keep_bare"),
              .unspecified = entry.written("unspecified"),
              .may_refuse = entry.written("may_refuse"),
              .not_before = entry.written("not_before"),
              .forbid_exposed = entry.written("forbid_exposed"),
              .not_first = entry.written("not_first"),
              .not_last = entry.written("not_last"),
              .unspecified_tokens = entry.written("unspecified_tokens"),
              .anywhere = entry.flag("anywhere", false),
              .parentheses = entry.flag("parentheses", true),
              .empty = entry.flag("empty", true),
              .later_pass = entry.flag("later_pass", false),
              .why = entry.text("why"),
              .line = entry.line};
  if (const Entry* loosest = entry.find("loosest")) {
    limit.loosest = Written{.text = entry.text("loosest"), .line = loosest->line};
  }
  return limit;
}

std::string text_key(std::string_view key, std::string_view text) {
  return text.empty() ? "" : fmt::format("{} = {}\n", key, toml_string(text));
}

std::string flag_key(std::string_view key, bool value, bool otherwise) {
  return value == otherwise ? "" : fmt::format("{} = {}\n", key, value);
}

template <typename Enum>
std::string choice_key(std::string_view key, Enum value, Enum otherwise,
                       const std::vector<std::string>& names) {
  return value == otherwise ? "" : text_key(key, names[static_cast<std::size_t>(value)]);
}

std::string list_key(std::string_view key, const std::vector<Written>& items) {
  std::vector<std::string> texts;
  texts.reserve(items.size());
  for (const Written& item : items) texts.push_back(item.text);
  return texts.empty() ? "" : toml_list(key, texts);
}

std::string write_lexicon(const Lexicon& lexicon) {
  std::vector<Written> quotes;
  for (const char quote : lexicon.quotes) quotes.push_back({std::string(1, quote)});
  std::vector<Written> comments;
  comments.reserve(lexicon.comments.size());
  for (const Comment& comment : lexicon.comments) {
    comments.push_back({comment.close.empty() ? comment.open : comment.open + " " + comment.close});
  }
  std::string keys = flag_key("any_case", lexicon.any_case, false);
  keys += flag_key("names", lexicon.names, true) + text_key("sigil", lexicon.sigil);
  keys += text_key("names_like", lexicon.names_like);
  keys += choice_key("numbers", lexicon.numbers, Numbers::Decimal, number_names());
  keys += choice_key("final_dot", lexicon.final_dot, FinalDot::UnlessDot, final_dot_names());
  keys += flag_key("hex", lexicon.hex, false) + list_key("quotes", quotes);
  keys += choice_key("escape", lexicon.escape, Escape::Backslash, escape_names());
  keys += list_key("comments", comments) + list_key("reserved", lexicon.reserved);
  keys += list_key("soft", lexicon.soft);
  if (lexicon.open != "(" || lexicon.close != ")") {
    keys += toml_list("group", {lexicon.open, lexicon.close});
  }
  keys += flag_key("trailing_comma", lexicon.trailing_comma, false);
  keys += flag_key("spaces_matter", lexicon.spaces_matter, false);
  keys += list_key("line_breaks", lexicon.line_breaks) + list_key("no_break", lexicon.no_break);
  keys += list_key("may_lead", lexicon.may_lead);
  return keys.empty() ? "" : "\n[lexical]\n" + keys;
}

std::string write_level(const Level& level) {
  return "\n[[level]]\n" + text_key("name", level.name) +
         text_key("assoc", level.assoc ? name_of(*level.assoc) : "") +
         text_key("left_level", level.left_level) + list_key("operators", level.operators);
}

std::string write_limit(const Limit& limit) {
  std::string keys = "\n[[limit]]\n" + list_key("operators", limit.operators);
  keys +=
      text_key("slot", limit.slot) + text_key("loosest", limit.loosest ? limit.loosest->text : "");
  keys += list_key("forbid", limit.forbid) + list_key("allow", limit.allow);
  keys += list_key("only", limit.only) + flag_key("parentheses", limit.parentheses, true);
  keys += flag_key("empty", limit.empty, true) + list_key("not_before", limit.not_before);
  keys += list_key("forbid_exposed", limit.forbid_exposed);
  keys += list_key("not_first", limit.not_first) + list_key("not_last", limit.not_last);
  keys += list_key("keep_bare", limit.keep_bare) + list_key("unspecified", limit.unspecified);
  keys += list_key("unspecified_tokens", limit.unspecified_tokens);
  keys += list_key("may_refuse", limit.may_refuse);
  keys += flag_key("later_pass", limit.later_pass, false);
  return keys + flag_key("anywhere", limit.anywhere, false) + text_key("why", limit.why);
}

}  // namespace

std::string_view name_of(Assoc assoc) { return assoc_names()[static_cast<std::size_t>(assoc)]; }

Table read_table(std::string_view text, std::string_view file, const ParentReader& read_parent) {
  const Entry document = read_document(text, file, kDialectFormat);
  document.allow_keys({"format",
                       "name",
                       "about",
                       "extends",
                       "remove",
                       "remove_limits",
                       "wrap",
                       "syntax",
                       "strict_levels",
                       "optional_chains",
                       "regroupable",
                       "associative",
                       "confined",
                       "operands",
                       "sublanguages",
                       "examples",
                       "only_in_examples",
                       "in_context",
                       "lexical",
                       "level",
                       "context",
                       "limit"});
  Table table = read_inheritance(document, read_parent);
  table.name = document.required_text("name");
  table.about = document.text("about");
  table.wrap = document.text("wrap", table.wrap);
  read_choice(document, "syntax", syntax_names(), table.syntax);
  table.strict_levels = document.flag("strict_levels", table.strict_levels);
  read_levels(document, table);
  add_operands(table, document.written("operands"));
  read_contexts(document, table);
  table.sublanguages = document.written("sublanguages");
  table.context = document.text("in_context", table.context);
  append(table.optional_chains, document.written("optional_chains"));
  append(table.regroupable, document.written("regroupable"));
  append(table.associative, document.written("associative"));
  append(table.confined, document.written("confined"));
  append(table.only_in_examples, document.written("only_in_examples"));
  append(table.examples, document.written("examples"));
  if (table.name.empty()) document.find("name")->refuse("`name` is empty");
  if (!table.wrap.empty() && table.wrap.find("{}") == std::string::npos) {
    document.find("wrap")->refuse("`wrap` needs a `{}` where the expression goes");
  }
  if (const Entry* lexical = document.section("lexical")) read_lexicon(*lexical, table.lexicon);
  for (const Entry& limit : document.sections("limit")) table.limits.push_back(read_limit(limit));
  return table;
}

std::string write_table(const Table& table) {
  std::string text = fmt::format("format = {}\n", kDialectFormat) + text_key("name", table.name);
  text += text_key("about", table.about) + text_key("wrap", table.wrap);
  text += choice_key("syntax", table.syntax, Syntax::Expression, syntax_names());
  text += flag_key("strict_levels", table.strict_levels, false);
  text += list_key("optional_chains", table.optional_chains);
  text += list_key("regroupable", table.regroupable);
  text += list_key("associative", table.associative) + list_key("confined", table.confined);
  text += list_key("operands", table.operands) + text_key("in_context", table.context);
  text += list_key("sublanguages", table.sublanguages);
  text += list_key("only_in_examples", table.only_in_examples);
  text += list_key("examples", table.examples);
  text += write_lexicon(table.lexicon);
  for (const Level& level : table.levels) text += write_level(level);
  for (const Context& context : table.contexts) {
    text += "\n[[context]]\n" + text_key("name", context.name) + text_key("wrap", context.wrap);
    text += list_key("only_here", context.only_here);
  }
  for (const Limit& limit : table.limits) text += write_limit(limit);
  return text;
}

}  // namespace fixity
