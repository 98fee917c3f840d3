/** Outlines on a 24 by 24 grid. */
export const ICON_PATHS = {
  mbway:
    "M9 2.5h6A2.5 2.5 0 0 1 17.5 5v14a2.5 2.5 0 0 1-2.5 2.5H9A2.5 2.5 0 0 1 6.5 19V5A2.5 2.5 0 0 1 9 2.5zM11 18h2",
  multibanco: "M5.5 3h13v18l-3.25-2L12 21l-3.25-2L5.5 21zM9 8h6M9 12h6",
  card: "M5 5h14a2.5 2.5 0 0 1 2.5 2.5v9A2.5 2.5 0 0 1 19 19H5a2.5 2.5 0 0 1-2.5-2.5v-9A2.5 2.5 0 0 1 5 5zM2.5 10h19M6.5 15h3",
  wallet: "M17 8V4.5H5.5a2 2 0 0 0-2 2v11a2 2 0 0 0 2 2h15V8.5h-15a2 2 0 0 1-2-2M16 14h.5",
  check: "M5 12.5l4.5 4.5L19 7.5",
  alert: "M12 3a9 9 0 1 0 0 18 9 9 0 0 0 0-18zM12 7.5V13M12 16.25v.25",
  clock: "M12 3a9 9 0 1 0 0 18 9 9 0 0 0 0-18zM12 7.5V12l3 2",
  closed: "M12 3a9 9 0 1 0 0 18 9 9 0 0 0 0-18zM8.5 12h7",
  back: "M9 5L4.5 9.5 9 14M4.5 9.5H15a4.75 4.75 0 0 1 0 9.5h-4",
  spinner: "M12 3a9 9 0 1 1-9 9",
  next: "M9.5 6l6 6-6 6",
}

export type Icon = keyof typeof ICON_PATHS
