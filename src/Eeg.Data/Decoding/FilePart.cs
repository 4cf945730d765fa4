namespace Eeg.Data;

/// <summary>One column, channel, stream or variable of a file.</summary>
/// <param name="Name">What the file calls it.</param>
/// <param name="TakenFor">A channel's kind, such as <c>eeg</c>; or a use, such as <c>time</c>, <c>class</c> or <c>left out</c>.</param>
/// <param name="Why">The reason, as a clause.</param>
public sealed record FilePart(string Name, string TakenFor, string Why)
{
    internal const string LeftOut = "left out";
}
