using System.Text;

namespace TransducerGen.CompilerServices;

/// <summary>
/// Reads code units. <c>TUnit</c> is always <see cref="char"/> or <see cref="byte"/>, and the JIT keeps only the branch for it.
/// </summary>
/// <remarks>
/// <c>TUnit</c> has no constraint anywhere, since ReadyToRun compiles no constrained generic code for a primitive type.
/// </remarks>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Units
{
    /// <summary>The code unit at an offset.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int At<TUnit>(ref TUnit text, int offset)
    {
        if (typeof(TUnit) == typeof(byte))
        {
            return Unsafe.As<TUnit, byte>(ref Unsafe.Add(ref text, (nint)(uint)offset));
        }

        return Unsafe.As<TUnit, char>(ref Unsafe.Add(ref text, (nint)(uint)offset));
    }

    /// <summary>The first code unit of a literal.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ref char First(string text) =>
#if NET
        ref Unsafe.AsRef(in text.GetPinnableReference());
#else
        ref MemoryMarshal.GetReference(text.AsSpan());
#endif

    /// <summary>The first element of an array, without a check on its length.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ref T First<T>(T[] items) =>
#if NET
        ref MemoryMarshal.GetArrayDataReference(items);
#else
        ref MemoryMarshal.GetReference(items.AsSpan());
#endif

    /// <summary>A literal in the encoding of <typeparamref name="TUnit"/>. In UTF-8, a lone surrogate becomes U+FFFD.</summary>
    public static TUnit[] Encode<TUnit>(string text) =>
            typeof(TUnit) == typeof(byte) ? (TUnit[])(object)Encoding.UTF8.GetBytes(text) : (TUnit[])(object)text.ToCharArray();

    /// <summary>The same text, for two names of one type.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static unsafe ReadOnlySpan<TTo> Named<TFrom, TTo>(ReadOnlySpan<TFrom> text) =>
#if NET
        MemoryMarshal.CreateReadOnlySpan(ref Unsafe.As<TFrom, TTo>(ref MemoryMarshal.GetReference(text)), text.Length);
#else
#pragma warning disable CS8500 // The span is on the stack, and the cast only names its type.
        *(ReadOnlySpan<TTo>*)&text;
#pragma warning restore CS8500
#endif

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static ref TUnit Add<TUnit>(ref TUnit text, int offset) => ref Unsafe.Add(ref text, (nint)(uint)offset);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static ref byte Bytes<TUnit>(ref TUnit text, int offset) =>
        ref Unsafe.As<TUnit, byte>(ref Unsafe.Add(ref text, (nint)(uint)offset));
}
