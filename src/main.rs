fn main() -> std::process::ExitCode {
    malcev::cli::main()
}
