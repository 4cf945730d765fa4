namespace Workbench;

/// <summary>
/// Results go to standard output, and everything else to standard error. Control characters from files never reach the terminal.
/// </summary>
internal static class Messages
{
    public static void Result(string text) => Console.WriteLine(Printable(text));

    public static void Note(string text) => Console.Error.WriteLine(Printable(text));

    public static void Warn(IEnumerable<string> warnings)
    {
        foreach (string warning in warnings)
            Note($"warning: {warning}");
    }

    public static void Error(Exception error) =>
        Note("error: " + (error is ArgumentException { ParamName: { } name }
            ? error.Message.Replace($" (Parameter '{name}')", "", StringComparison.Ordinal)
            : error.Message));

    public static string Printable(string text) =>
        string.Concat(text.Select(letter => char.IsControl(letter) && letter != '\n' ? ' ' : letter));
}
