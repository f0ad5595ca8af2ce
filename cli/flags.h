// The flags that several commands share.
#pragma once

#include "cli/command.h"
#include "conformance/check/suite.h"
#include "oracle/reports/excuses.h"
#include "oracle/subjects/subject_spec.h"

namespace fixity::cli {

using Flags = std::vector<Flag>;

Flags combine(std::initializer_list<Flags> groups);

Flag dialect_flag(std::string help);
Flag repeated(Flag flag);
Flag required(Flag flag);
Flag depth_flag();
std::optional<int> read_depth(const Arguments& arguments);
std::optional<std::size_t> read_jobs(const Arguments& arguments);
/// `--jobs`, where it counts the copies of a subject.
Flag copies_flag();
std::size_t read_copies(const Arguments& arguments);
std::optional<SampleSize> read_samples(const Arguments& arguments);

Flags subject_flags();
/// The whole adapter protocol, for --help.
std::string subject_help();
SubjectSpec read_subject(const Arguments& arguments);

/// --only and --skip.
Flags narrowing_flags();
SubjectSpec read_narrowed_subject(const Arguments& arguments);

/// Those given with -d. A grammar in a folder such as `tree-sitter-python` needs none; any other
/// subject does. With no subject, there may be none.
std::vector<DialectPtr> read_dialects(const Arguments& arguments, const SubjectSpec& subject);
/// Each with those of `--example` and `--examples`.
std::vector<DialectPtr> with_examples(std::vector<DialectPtr> dialects, const Arguments& arguments,
                                      const SubjectSpec& subject);

Flags verdict_flags();
BaselineOptions read_baseline_flags(const Arguments& arguments);

}  // namespace fixity::cli
