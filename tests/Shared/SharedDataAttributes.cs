namespace Eeg.Testing;

/// <summary>A test of third-party files, which skips where they are absent.</summary>
internal sealed class SharedFactAttribute : FactAttribute
{
    public SharedFactAttribute(string path) => Skip = TestFiles.SkipReason(path);
}

/// <inheritdoc cref="SharedFactAttribute"/>
internal sealed class SharedTheoryAttribute : TheoryAttribute
{
    public SharedTheoryAttribute(string path) => Skip = TestFiles.SkipReason(path);
}
