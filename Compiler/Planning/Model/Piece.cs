using TransducerGen.Core;
using TransducerGen.Core.Machines;

namespace TransducerGen.Compiler.Planning;

/// <summary>A part of some text, as the generated code knows it.</summary>
internal abstract record Piece;

internal sealed record TextPiece(string Text) : Piece;

/// <summary>A function of each character of a stretch of the input.</summary>
internal sealed record SlicePiece(CharacterItem Function, Place Start, Place End) : Piece
{
    /// <summary>The character under the head, as it is.</summary>
    public static SlicePiece It { get; } = OfCurrentCharacter(CharacterItem.It);

    public bool IsCurrentCharacter => Start == Place.Here && End == Place.Next;

    public bool IsVerbatim => Function.Function == CharacterFunction.Identity;

    public static SlicePiece OfCurrentCharacter(CharacterItem function) => new(function, Place.Here, Place.Next);
}

internal sealed record RepeatPiece(string Text, Count Times) : Piece;

/// <summary>The text of a rope in the runtime's scratch space.</summary>
internal sealed record RopePiece(int Rope) : Piece;

internal enum PlaceKind
{
    Variable,

    /// <summary>The head, before the step.</summary>
    Here,

    /// <summary>The head, after the step.</summary>
    Next,

    /// <summary>The head, wherever a loop of the next state takes it. Only seen while a shape is being made.</summary>
    Open,
}

/// <summary>An offset in the input.</summary>
/// <param name="Index">The number of a variable. For <see cref="PlaceKind.Next"/>, it tells apart offsets that are equal only by
/// chance.</param>
internal readonly record struct Place(PlaceKind Kind, int Index = 0)
{
    public static Place Here => new(PlaceKind.Here);

    public static Place Next => new(PlaceKind.Next);

    public static Place Open => new(PlaceKind.Open);

    public static Place Of(int variable) => new(PlaceKind.Variable, variable);
}

/// <summary>A sum of variables and a constant.</summary>
internal readonly record struct Count(EquatableArray<int> Variables, int Constant)
{
    public Count Plus(Count other) => new([.. Variables, .. other.Variables], Constant + other.Constant);
}
