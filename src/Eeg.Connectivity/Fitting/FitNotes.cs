namespace Eeg.Connectivity;

/// <summary>What a user should know about one fit.</summary>
/// <param name="Regularisation">What was done to it.</param>
/// <param name="NearlyDependent">
/// Whether a mixture of channels that is nearly empty, but was kept, dominates the inverse of the noise.
/// </param>
internal readonly record struct FitNotes(Regularisation Regularisation, bool NearlyDependent)
{
    public const string DependenceWarning =
        "Some mixture of channels is nearly empty, which inflates the direct measures between all of them. "
        + "Removed components or a coarsely stored reference can cause this. Raise the rank tolerance to leave the mixture out.";

    public IEnumerable<string> Warnings()
    {
        if (Regularisation.IsApplied)
            yield return $"The fit was regularised: {Regularisation}.";
        if (NearlyDependent)
            yield return DependenceWarning;
    }
}
