namespace Eeg.Signal;

/// <summary>A file is damaged, ambiguous, over a stated limit, or not of the kind expected.</summary>
/// <param name="path">The file.</param>
/// <param name="problem">What is wrong with it, as it would read after the file's name and a colon.</param>
/// <param name="innerException">The error that revealed it, if any.</param>
public sealed class EegFormatException(string path, string problem, Exception? innerException = null)
    : EegException($"{path}: {problem}", innerException)
{
    /// <summary>The file.</summary>
    public string Path { get; } = path;
}
