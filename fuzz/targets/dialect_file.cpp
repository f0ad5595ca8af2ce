// The dialect loader: any bytes give a dialect or a clear refusal, and a dialect survives being
// written.
#include <cstdlib>

#include "oracle/references/reference_examiner.h"
#include "oracle/trees/operands.h"
#include "parsers/dialect/load.h"
#include "parsers/dialect/table_file.h"
#include "parsers/text/failure.h"
#include "parsers/text/text_file.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  fixity::DialectPtr dialect;
  try {
    dialect = fixity::dialect_from_text(
        fixity::decode_text({reinterpret_cast<const char*>(data), size}, "dialect"));
  } catch (const fixity::Failure&) {
    return 0;
  }
  const std::string written = write_table(dialect->table);
  if (write_table(fixity::dialect_from_text(written)->table) != written) std::abort();
  fixity::ReferenceExaminer examiner(dialect);
  const fixity::Operands operands(*dialect);
  fixity::Layout layout(*dialect);
  for (fixity::Sort op = 0; op < dialect->operator_count(); ++op) {
    if (examiner.find_fault(layout.print(operands.alone(op)), fixity::Scrutiny::Quick)) {
      std::abort();
    }
  }
  return 0;
}
