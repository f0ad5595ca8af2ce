//! syn's trees, as `Debug` prints them.

fn main() {
    for line in std::io::stdin().lines().map_while(Result::ok) {
        match syn::parse_str::<syn::Expr>(&line) {
            Ok(tree) => println!("{tree:?}"),
            Err(error) => println!("error {error}"),
        }
    }
}
