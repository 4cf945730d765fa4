namespace Eeg.Signal;

/// <summary>
/// The data or the machine cannot support what was asked. The message names the cause and, where there is one, the remedy.
/// </summary>
/// <param name="message">The cause and the remedy.</param>
/// <param name="innerException">The error that revealed it, if any.</param>
public class EegException(string message, Exception? innerException = null) : Exception(message, innerException);
