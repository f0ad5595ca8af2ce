<?php
// For a PHP without php-ast. The reply is a digest of the code as a failed `assert` prints it from
// PHP's own tree. Behind `false &&` it is parsed and not compiled, so nested conditionals pass.

// It is the compiler that refuses this, with a fatal error; so a child compiles it.
function refuses_piped_arrow(): bool
{
    $code = 'function f() { return $a |> fn () => $b; }';
    exec(escapeshellarg(PHP_BINARY) . ' -r ' . escapeshellarg($code) . ' 2>&1', $output);
    return str_contains(implode($output), 'must be parenthesized');
}

error_reporting(0);
ini_set('zend.assertions', '1');
$refuses_piped_arrow = refuses_piped_arrow();
while (($line = fgets(STDIN)) !== false) {
    $code = str_starts_with($line, '<?php') ? substr($line, strlen('<?php')) : "return $line;";
    try {
        token_get_all("<?php $code", TOKEN_PARSE);
        eval("assert(false && function () { $code });");
    } catch (CompileError $error) {
        echo 'error ', strtr($error->getMessage(), "\n", ' '), "\n";
    } catch (AssertionError $error) {
        $printed = $error->getMessage();
        if ($refuses_piped_arrow && preg_match('/\|> fn\(/', $printed)) {
            echo "error: piped arrow function\n";
        } else {
            // The printed code does not show where an arrow function ends.
            echo str_contains($printed, 'fn(') ? 'accepted' : 'x' . sha1($printed), "\n";
        }
    }
}
