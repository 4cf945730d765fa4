namespace Eeg.Data;

/// <summary>Which of AMIGOS's trials to use. The defaults are the published choice.</summary>
public sealed record AmigosOptions
{
    /// <summary>Whether the four long videos join the 16 short ones.</summary>
    public bool IncludeLongVideos { get; init; }

    /// <summary>The participants to leave out; by default those whose recordings are usually held to be invalid.</summary>
    public IReadOnlyList<int> ExcludedParticipants { get; init; } = [9, 12, 21, 22, 23, 24, 33];
}
