<?php
// PHP's own trees, through the php-ast extension.

function plain(mixed $node): mixed
{
    if (!$node instanceof ast\Node) {
        return $node;
    }
    // A conditional's flag only says that it stood in parentheses.
    $flags = $node->kind === ast\AST_CONDITIONAL ? 0 : $node->flags;
    return ['kind' => ast\get_kind_name($node->kind) . $flags] + array_map('plain', $node->children);
}

// It is the compiler that refuses nested conditionals, with a fatal error; so a child compiles them.
function is_refused(string $code): bool
{
    if (pcntl_fork() === 0) {
        register_shutdown_function(function () {
            $refused = str_contains(error_get_last()['message'] ?? '', 'Unparenthesized');
            posix_kill(getmypid(), $refused ? SIGTERM : SIGKILL);
        });
        eval($code);
        exit;
    }
    pcntl_wait($status);
    return pcntl_wtermsig($status) === SIGTERM;
}

// Each nesting is compiled alone, since the compiler stops at the first error of any kind.
function nests_conditionals(mixed $node): bool
{
    static $refused = [];
    if (!$node instanceof ast\Node) {
        return false;
    }
    $inner = $node->kind === ast\AST_CONDITIONAL ? $node->children['cond'] : null;
    if ($inner instanceof ast\Node && $inner->kind === ast\AST_CONDITIONAL && $inner->flags === 0) {
        $tail = fn ($one) => $one->children['true'] === null ? ' ?: $a' : ' ? $a : $a';
        $code = 'function f() { return $a' . $tail($inner) . $tail($node) . '; }';
        if ($refused[$code] ??= is_refused($code)) {
            return true;
        }
    }
    return array_filter($node->children, 'nests_conditionals') !== [];
}

error_reporting(0);
while (($line = fgets(STDIN)) !== false) {
    $code = str_starts_with($line, '<?php') ? $line : "<?php function f() { return $line; }";
    try {
        $tree = ast\parse_code($code, 80)->children[0]->children['stmts'];
        echo nests_conditionals($tree) ? 'error: nested conditional' : json_encode(plain($tree)), "\n";
    } catch (CompileError $error) {
        echo 'error ', strtr($error->getMessage(), "\n", ' '), "\n";
    }
}
