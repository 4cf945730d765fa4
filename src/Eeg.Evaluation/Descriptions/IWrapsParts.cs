namespace Eeg.Evaluation;

/// <summary>One of our own parts that is made of a recipe, and so may hold a user's.</summary>
internal interface IWrapsParts
{
    /// <summary>What holds them.</summary>
    object Wrapped { get; }

    /// <summary>Its text, with the parts as this version of <see cref="Descriptions"/> gives them.</summary>
    string TextIn(int version);
}
