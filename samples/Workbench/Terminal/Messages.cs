namespace Workbench;

/// <summary>
/// Results go to standard output, and everything else to standard error. Control characters from files are shown as text.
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

    public static void Error(Exception error, bool withTrace)
    {
        // The name of a C# parameter means nothing on the command line.
        string message = error.Message;
        if (error is ArgumentException { ParamName: { } name })
            message = message.Replace($" (Parameter '{name}')", "", StringComparison.Ordinal);

        Note($"error: {message}");
        if (withTrace)
            Note(error.ToString());
        else if (MayBeOurFault(error))
            Note("If the input is right, this is a fault in the program. --verbose shows where.");
    }

    public static string Printable(string text) =>
        string.Concat(text.ReplaceLineEndings("\n").Select(letter => IsForTheTerminal(letter) ? $"\\u{(int)letter:x4}" : $"{letter}"));

    // The marks that turn the direction of writing are no control characters, but can make a line read otherwise.
    private static bool IsForTheTerminal(char letter) =>
        (char.IsControl(letter) && letter is not ('\n' or '\t'))
            || letter is (>= '\u202A' and <= '\u202E') or (>= '\u2066' and <= '\u2069');

    // Our own checks throw these too, but one from the runtime or another library was not foreseen.
    private static bool MayBeOurFault(Exception error) =>
        error is ArgumentException or InvalidOperationException or NotSupportedException
        && error.Source != nameof(Workbench)
        && error.Source?.StartsWith("Eeg.", StringComparison.Ordinal) != true;
}
