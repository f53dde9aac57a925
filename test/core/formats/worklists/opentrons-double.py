"""Runs the protocol on standard input against a stand-in for the Opentrons API, and prints what it pipetted."""
import json
import sys
import types

OFF_DECK = object()
deck, moves, swaps = {}, [], []


class Labware:
    def __init__(self, label):
        self.label, self.slot = label, OFF_DECK

    def __getitem__(self, well):
        assert self.slot is not OFF_DECK, f"{self.label} is off the deck"
        return [self.label, well]


class Pipette:
    def __init__(self, tip_racks):
        self.full = self.tips = 96 * len(tip_racks)

    def configure_for_volume(self, volume):
        pass

    def reset_tipracks(self):
        assert Context.paused, "nobody was asked for new tips"
        Context.paused, self.tips = False, self.full

    def transfer(self, volume, source, destination, new_tip):
        assert new_tip == "always" and self.tips > 0, "no fresh tip"
        self.tips -= 1
        moves.append([*source, *destination, volume])


class Context:
    paused = False

    def place(self, labware, slot):
        assert slot not in deck, f"slot {slot} is taken"
        deck.pop(labware.slot, None)
        labware.slot = slot
        if slot is not OFF_DECK:
            deck[slot] = labware
        return labware

    def load_labware(self, load_name, location, label=None):
        return self.place(Labware(label), location)

    def load_trash_bin(self, location):
        self.place(Labware("trash"), location)

    def move_labware(self, labware, new_location):
        swaps.append(self.place(labware, new_location))

    def load_instrument(self, instrument_name, mount, tip_racks):
        return Pipette(tip_racks)

    def pause(self, message):
        Context.paused = True


api = types.SimpleNamespace(ProtocolContext=Context, OFF_DECK=OFF_DECK)
sys.modules["opentrons"] = types.SimpleNamespace(protocol_api=api)
protocol = {}
exec(sys.stdin.read(), protocol)
protocol["run"](Context())
specimens = [row[4] for row in protocol["TRANSFERS"]]
print(json.dumps({"moves": moves, "swaps": len(swaps), "specimens": specimens, "metadata": protocol["metadata"]}))
