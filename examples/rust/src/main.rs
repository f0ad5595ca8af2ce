//! syn's trees, as `Debug` prints them. It takes whole files too, so fixity tries each context.

fn main() {
    for line in std::io::stdin().lines().map_while(Result::ok) {
        let expression = syn::parse_str::<syn::Expr>(&line).map(|tree| format!("{tree:?}"));
        match expression.or_else(|_| syn::parse_file(&line).map(|tree| format!("{tree:?}"))) {
            Ok(tree) => println!("{tree}"),
            Err(error) => println!("error {error}"),
        }
    }
}
