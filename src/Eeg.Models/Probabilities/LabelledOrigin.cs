namespace Eeg.Models;

/// <summary>Where a training sample comes from, and its class among those that training holds.</summary>
internal readonly record struct LabelledOrigin(string Subject, string Trial, int Label);
