namespace Eeg.Evaluation;

/// <summary>What a study did: all that is needed to read its scores rightly, and to repeat it.</summary>
public sealed record StudySetup
{
    /// <summary>The data set's name.</summary>
    public string Data { get; init; } = "";

    /// <summary>Whether the signals were simulated.</summary>
    public bool IsSimulated { get; init; }

    /// <summary>The recipe's name.</summary>
    public string Recipe { get; init; } = "";

    /// <summary>The recipe's settings, as they were settled for this data and before any search.</summary>
    public IReadOnlyDictionary<string, string> Settings { get; init; } = new Dictionary<string, string>();

    /// <summary>What each fold chose for itself.</summary>
    public IReadOnlyList<string> Searches { get; init; } = [];

    /// <summary>Whether each person was calibrated on their own rest, or unlabelled trials: those in training, or else all.</summary>
    public bool IsCalibrated { get; init; }

    /// <summary>Whether that calibration was on rest alone, and so saw no trial.</summary>
    public bool IsCalibratedOnRest { get; init; }

    /// <summary>Whether people taught the model labelled trials of their own before they were tested.</summary>
    public bool IsTaught { get; init; }

    /// <summary>The label scheme's name.</summary>
    public string Labels { get; init; } = "";

    /// <summary>Whether the labels were permuted, as a control.</summary>
    public bool IsPermuted { get; init; }

    /// <summary>Whether that permutation left each person their own mix of classes.</summary>
    public bool IsPermutedWithinPeople { get; init; }

    /// <summary>The classes, in the order of all indices and scores.</summary>
    public IReadOnlyList<string> Classes { get; init; } = [];

    /// <summary>The protocol's name.</summary>
    public string Protocol { get; init; } = "";

    /// <summary>Whether every fold tested only people whom it had not learned from.</summary>
    public bool HoldsPeopleOut { get; init; }

    /// <summary>Whether something of the test trials reached training, so that the scores cannot be trusted. A concern says what.</summary>
    public bool Leaks { get; init; }

    /// <summary>The source of every random choice.</summary>
    public int Seed { get; init; }

    /// <summary>The versions of the runtime and of the packages that did the arithmetic.</summary>
    public IReadOnlyDictionary<string, string> Packages { get; init; } = new Dictionary<string, string>();
}
