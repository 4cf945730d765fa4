namespace Eeg.Evaluation;

/// <summary>What one fold's search chose.</summary>
/// <param name="Chosen">The winner, such as <c>regions=frontal+parietal</c>.</param>
/// <param name="Candidates">All that it tried, in order.</param>
public sealed record SearchChoice(string Chosen, IReadOnlyList<CandidateScore> Candidates);
