namespace Eeg.Models;

/// <summary>How an <see cref="Svm"/> builds a choice among many classes from choices between two.</summary>
public enum SvmStrategy
{
    /// <summary>A machine for each pair of classes. They vote, and their decision values break ties.</summary>
    OneAgainstOne,

    /// <summary>A machine for each class against all others. The largest decision value wins.</summary>
    OneAgainstAll,
}
