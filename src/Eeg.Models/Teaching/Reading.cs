namespace Eeg.Models;

/// <summary>What a model makes of one sample.</summary>
/// <param name="Scores">Its scores, before any teaching.</param>
/// <param name="Digest">All that teaching needs of it. No signal can be made from this.</param>
internal sealed record Reading(float[] Scores, float[] Digest);
