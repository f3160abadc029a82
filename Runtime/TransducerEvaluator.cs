using System.Buffers;

namespace TransducerGen;

/// <summary>Gives the text that replaces a match. As with <c>Regex</c>, null counts as empty.</summary>
/// <param name="match">The match and its groups.</param>
public delegate string TransducerEvaluator(TransducerMatch match);

/// <summary>Writes the text that replaces a match.</summary>
/// <typeparam name="TState">What the caller passes along, so that the evaluator need capture nothing.</typeparam>
/// <param name="match">The match and its groups.</param>
/// <param name="state">As given to <c>Transform</c>.</param>
/// <param name="output">Has the result up to the match. It must not be kept after the call.</param>
public delegate void TransducerEvaluator<TState>(TransducerMatch match, TState state, IBufferWriter<char> output);
