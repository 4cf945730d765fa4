namespace Eeg.Evaluation;

internal sealed record StudyOptions(Dataset Data)
{
    public Dataset? TestData { get; init; }

    public EmotionScheme? Scheme { get; init; }

    public IReadOnlyList<IRecipe> Recipes { get; init; } = [];

    public IProtocol? Protocol { get; init; }

    public IReadOnlyList<Search> Searches { get; init; } = [];

    public int FirstTrialsThatTeach { get; init; }

    /// <summary>Only to know a stored run again: ties at a median are low, and permutations know no blocks.</summary>
    public bool IsAsInRelease2 { get; init; }

    public int Seed { get; init; }

    public int Permutations { get; init; }

    public int AuditPermutations { get; init; } = 3;

    public bool IsStrict { get; init; }

    public string? CacheFolder { get; init; }

    public long? CacheLimit { get; init; }

    /// <summary>The bytes of one representation's samples to keep in memory. Fits need the rest.</summary>
    public long SampleMemory { get; init; } = SampleSizes.Available / 32;

    public bool IgnoresMemory { get; init; }

    public SurveyMemory Surveys { get; init; } = SurveyMemory.None;

    public string? OutputFolder { get; init; }
}
