function words(list: string): string[] {
  return list.trim().split(/\s+/);
}

export const ELEMENTS = words("aether fire ice poison stone vigor");

export const TAGS = words(`poison vigor aether fire air ice arachnid serpent insect machine humanoid elemental boss
  phase1 phase2 phase3 spawner flying slow ranged explode swarm unpushable undamageable magic_resist
  magic_vulnerability immune_to_stun immune_to_ranged immune_to_debuff_damage immune_to_physical`);

export const ABILITIES = [
  ...words(`bardiche bash blade cinderwisp dash hatchet heavy_hammer lollipop_wand mask mind quarterstaff shovel
    skeleton_arm voidweaver talisman_aether talisman_fire`),
  ...ELEMENTS.flatMap((element) => [`wand_${element}`, `staff_${element}`]),
];

export const KEYS = words("left right up down primary back ability1 ability2 bumpL bumpR").flatMap((key) => [
  key,
  `${key}Begin`,
  `${key}End`,
]);

export const LOCATIONS = words("rocky deadwood caves mushroom forest halls mine icy ridge temple waterfall");

export const FEATURES = words("abilities banner hud loadout npcDialog pause player");

export const TYPE_NAMES = words("int float string bool null array function object");
