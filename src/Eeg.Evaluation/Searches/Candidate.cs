namespace Eeg.Evaluation;

internal sealed record Candidate(string Name, IRecipe Recipe);
