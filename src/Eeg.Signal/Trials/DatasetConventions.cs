namespace Eeg.Signal;

/// <summary>What has been done to a data set already, and how the papers treat it. Recipes follow it unless told otherwise.</summary>
public sealed record DatasetConventions
{
    /// <summary>Whether the EEG has no reference yet, as BioSemi files do not, and so needs the average one.</summary>
    public bool IsUnreferenced { get; init; }

    /// <summary>The band that the EEG was already filtered to, if any.</summary>
    public Band? FilteredTo { get; init; }

    /// <summary>The frequency of the mains where it was recorded, in hertz.</summary>
    public double MainsFrequency { get; init; } = 50;

    /// <summary>The rate that the papers analyse it at, if they state one.</summary>
    public double? Rate { get; init; }

    /// <summary>The seconds of each trial that the connectivity paper analyses, if not all.</summary>
    public double? ConnectivityDuration { get; init; }

    /// <summary>The connectivity paper's window in seconds, if it states one.</summary>
    public double? ConnectivityWindow { get; init; }
}
